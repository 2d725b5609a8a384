package org.antinode.app.inputs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.antinode.contracts.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class InputOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --mqtt mqtt://me:hunter2@127.0.0.1                            | must hold no name or password
            --mqtt 127.0.0.1:1883                                         | expects mqtt://host:port
            --mqtt http://127.0.0.1                                       | expects mqtt://host:port
            --mqtt mqtt://127.0.0.1/?password=hunter2                     | expects mqtt://host:port
            --mqtt mqtt://127.0.0.1 --mqtt-ca pom.xml                     | must begin with mqtts://
            --mqtt mqtts://127.0.0.1 --mqtt-ca pom.xml                    | holds no certificate
            --mqtt mqtts://127.0.0.1 --mqtt-ca nowhere.pem                | nowhere.pem is missing
            --mqtt mqtts://127.0.0.1 --mqtt-cert pom.xml                  | go together
            --mqtt mqtt://127.0.0.1 --mqtt-password-file pom.xml          | no name
            --mqtt mqtt://127.0.0.1 --mqtt-prefix a/#                     | no wildcard
            --mqtt mqtt://127.0.0.1 --mqtt-version 3                      | 5 or 3.1.1
            --mqtt mqtt://127.0.0.1 --mqtt-precision h                    | ns, us, ms or s
            --mqtt-user me                                                | need a broker
            --watch .                                                     | a folder of its own
            --watch target/site                                           | a folder of its own
            --watch target/site/data/kafka                                | a folder of its own
            --watch-settle 0                                              | from 1
            --input-limit 1                                               | from 2
            """)
    void aBadOptionIsNamedAndNoSecretIsRepeated(String arguments, String cause) {
        InputOptions options = CommandLine.populateCommand(new InputOptions(), arguments.split(" "));

        assertThatThrownBy(() -> options.check(Path.of("target/site/data")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hunter2");
    }
}
