package dev.carom.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.carom.format.folder.AtomicFiles;
import dev.carom.format.folder.BackgroundChannel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundChannelTest {
    @Test
    void bytesAndActionsArriveInOrderOnAnotherThread() throws IOException {
        Random random = new Random(1);
        byte[] bytes = new byte[5_000_000];
        random.nextBytes(bytes);
        ByteArrayOutputStream target = new ByteArrayOutputStream();
        List<Integer> sent = new ArrayList<>();
        List<Integer> arrived = new ArrayList<>();
        Thread caller = Thread.currentThread();
        try (BackgroundChannel channel = new BackgroundChannel(Channels.newChannel(target))) {
            for (int at = 0; at < bytes.length; ) {
                at += channel.write(ByteBuffer.wrap(bytes, at, Math.min(bytes.length - at, random.nextInt(600_000))));
                sent.add(at);
                channel.then(() -> arrived.add(Thread.currentThread() == caller ? -1 : target.size()));
            }
            channel.flush();
            assertThat(arrived).isEqualTo(sent);
        }
        assertThat(target.toByteArray()).isEqualTo(bytes);
    }

    @Test
    void aFullDiskIsReportedAndNothingFollowsIt() throws IOException {
        WritableByteChannel full = Channels.newChannel(new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("No space left on device");
            }
        });
        List<String> actions = new ArrayList<>();
        BackgroundChannel channel = new BackgroundChannel(full);
        channel.write(ByteBuffer.allocate(10));
        channel.then(() -> actions.add("commit"));
        assertThatIOException().isThrownBy(channel::close).withMessage("No space left on device");
        assertThat(actions).isEmpty();
        assertThat(full.isOpen()).isFalse();
    }

    @Test
    void aFailedReplacementLeavesTheOldFileAndNoOther(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("state"), "old");
        assertThatIOException()
                .isThrownBy(() -> AtomicFiles.write(file, out -> {
                    out.write(ByteBuffer.allocate(3_000_000));
                    throw new IOException("failed");
                }));
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("state");
    }
}
