package org.antinode.app.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.antinode.app.Antinode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where {@code --html} may write. The recording cannot be read, so an error about the page came before the analysis. */
@SuppressWarnings("NullAway.Init") // JUnit sets the fields.
final class HtmlReportTest {
    private static final String UNREADABLE = "no numbers here";

    @TempDir
    private Path folder;

    private Path recording;

    @BeforeEach
    void writeRecording() throws IOException {
        recording = Files.writeString(folder.resolve("floor.csv"), UNREADABLE);
    }

    @Test
    void anUnwritablePathIsNamed() {
        assertThat(refusal(folder.resolve("absent/page.html"))).contains("page.html", "folder does not exist");
        assertThat(refusal(folder)).contains("is a folder");
    }

    @Test
    void anInputIsNeverOverwrittenUnderAnyName() throws IOException {
        assertThat(refusal(recording)).contains("one of the inputs");
        assertThat(refusal(Files.createSymbolicLink(folder.resolve("soft.html"), recording)))
                .contains("one of the inputs");
        assertThat(refusal(Files.createLink(folder.resolve("hard.html"), recording)))
                .contains("one of the inputs");
        assertThat(recording).hasContent(UNREADABLE);
    }

    @Test
    void aRecordingThatIsTakenForThePagesNameIsKept() throws IOException {
        Path other = Files.writeString(folder.resolve("other.csv"), "1,2");
        assertThat(refusal(other)).contains("would overwrite");
        assertThat(other).hasContent("1,2");
    }

    @Test
    void aFailedAnalysisLeavesNoNewPageAndKeepsAnOldOne() throws IOException {
        Path old = Files.writeString(folder.resolve("old.html"), "earlier");
        assertThat(refusal(old)).doesNotContain("--html");
        assertThat(refusal(folder.resolve("new.html"))).doesNotContain("--html");
        assertThat(old).hasContent("earlier");
        assertThat(folder.resolve("new.html")).doesNotExist();
    }

    private String refusal(Path page) {
        StringWriter err = new StringWriter();
        int status = Antinode.run(
                new PrintWriter(new StringWriter()),
                new PrintWriter(err),
                "analyze",
                recording.toString(),
                "--html",
                page.toString());
        assertThat(status).as(err.toString()).isEqualTo(2);
        return err.toString();
    }
}
