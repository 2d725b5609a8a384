package org.antinode.app.access;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.text.Wording;

/** The names of users and tokens. Case does not tell two apart, since a phone capitalises what is typed. */
final class Names {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._@+-]{0,63}");

    private Names() {}

    static String checked(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException(Wording.quote(name) + " cannot be a name. Use up to 64 letters, digits and"
                    + " the marks . _ @ + -, beginning with a letter or a digit.");
        }
        return name;
    }

    static String key(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }
}
