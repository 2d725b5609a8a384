package org.antinode.app.access;

import java.security.GeneralSecurityException;
import java.text.Normalizer;
import java.util.Base64;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.antinode.contracts.BadInputException;

/** A password as it is stored. The parameters go with it, so that a later release can raise them. */
record PasswordHash(String algorithm, int iterations, String salt, String hash) {
    /** OWASP's figure for this algorithm. */
    static final int ITERATIONS = 600_000;

    static final int SHORTEST = 8;
    static final int LONGEST = 256;

    private static final String ALGORITHM = "PBKDF2WithHmacSHA256";
    private static final int SALT_BYTES = 16;
    private static final int HASH_BYTES = 32;

    PasswordHash {
        if (!ALGORITHM.equals(algorithm) || iterations < 1 || decode(salt).length == 0 || decode(hash).length == 0) {
            throw new IllegalArgumentException("a password is not a " + ALGORITHM + " hash");
        }
    }

    static PasswordHash of(String password, int iterations) {
        int length = password.codePointCount(0, password.length());
        if (length < SHORTEST || length > LONGEST) {
            throw new BadInputException("A password needs from " + SHORTEST + " to " + LONGEST
                    + " characters, and this has " + length + ". A few unrelated words make a good one.");
        }
        String salt = Secrets.random(SALT_BYTES);
        return new PasswordHash(ALGORITHM, iterations, salt, derive(password, salt, iterations));
    }

    /** One that nothing matches, and that takes as long to try as a real one. */
    static PasswordHash decoy() {
        return new PasswordHash(ALGORITHM, ITERATIONS, Secrets.random(SALT_BYTES), Secrets.random(HASH_BYTES));
    }

    boolean matches(String password) {
        return Secrets.same(hash, derive(password, salt, iterations));
    }

    private static String derive(String password, String salt, int iterations) {
        // Keyboards differ in whether an accented letter is one character or two.
        char[] letters = Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
        try {
            return Secrets.encode(SecretKeyFactory.getInstance(ALGORITHM)
                    .generateSecret(new PBEKeySpec(letters, decode(salt), iterations, HASH_BYTES * Byte.SIZE))
                    .getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has " + ALGORITHM, e);
        }
    }

    private static byte[] decode(String text) {
        return Base64.getUrlDecoder().decode(text);
    }
}
