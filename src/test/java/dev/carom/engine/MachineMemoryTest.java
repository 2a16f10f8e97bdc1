package dev.carom.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachineMemoryTest {
    private static final long GIB = 1L << 30;
    private static final String UNIFIED =
            "30 23 0:26 %s /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate";

    @TempDir
    Path root;

    private void write(String file, Object... lines) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.write(root.resolve(file), Stream.of(lines).map(String::valueOf).toList());
    }

    @BeforeEach
    void machineOf64Gib() throws IOException {
        write("proc/meminfo", "MemTotal:       67108864 kB", "MemFree:  12 kB");
    }

    @Test
    void withoutCgroupsItIsTheMachines() {
        assertThat(MachineMemory.limitUnder(root)).isEqualTo(64 * GIB);
    }

    @Test
    void limitOnAParentCounts() throws IOException {
        write("proc/self/cgroup", "0::/slurm/job_7/step_batch/task_0");
        write("proc/self/mountinfo", "22 1 8:1 / / rw - ext4 /dev/sda1 rw", UNIFIED.formatted("/"));
        write("sys/fs/cgroup/slurm/job_7/step_batch/task_0/memory.max", "max");
        write("sys/fs/cgroup/slurm/job_7/memory.max", 4 * GIB);
        write("sys/fs/cgroup/slurm/job_8/memory.max", GIB);
        assertThat(MachineMemory.limitUnder(root)).isEqualTo(4 * GIB);
        write("sys/fs/cgroup/slurm/memory.high", 3 * GIB);
        assertThat(MachineMemory.limitUnder(root)).isEqualTo(3 * GIB);
    }

    @Test
    void containerSeesItsOwnGroupAtTheMountPoint() throws IOException {
        write("proc/self/cgroup", "0::/docker/abc/inner");
        write("proc/self/mountinfo", UNIFIED.formatted("/docker/abc"));
        write("sys/fs/cgroup/inner/memory.max", 2 * GIB);
        assertThat(MachineMemory.limitUnder(root)).isEqualTo(2 * GIB);
    }

    @Test
    void firstVersionOfCgroupsIsReadToo() throws IOException {
        write("proc/self/cgroup", "5:cpu,cpuacct:/other", "4:memory:/slurm/job_7/task_0");
        write("proc/self/mountinfo", "35 25 0:30 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory");
        write("sys/fs/cgroup/memory/slurm/job_7/task_0/memory.limit_in_bytes", "9223372036854771712");
        write("sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes", 8 * GIB);
        assertThat(MachineMemory.limitUnder(root)).isEqualTo(8 * GIB);
        write("sys/fs/cgroup/memory/memory.stat", "cache 0", "hierarchical_memory_limit " + 5 * GIB);
        assertThat(MachineMemory.limitUnder(root)).isEqualTo(5 * GIB);
    }
}
