using System.Text;

namespace DebugTree.Benchmarks;

internal static class Consoles
{
    /// <summary>Written to as the console is: a system call for each write.</summary>
    public static TextWriter NullDevice()
    {
        var path = OperatingSystem.IsWindows() ? @"\\.\NUL" : "/dev/null";
        return new StreamWriter(new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0)) { AutoFlush = true };
    }
}

internal sealed class CountingWriter : TextWriter
{
    public long Count { get; private set; }

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Count++;

    public override void Write(string value) => Count += value?.Length ?? 0;

    public override void Write(char[] buffer, int index, int count) => Count += count;

    public override void Write(ReadOnlySpan<char> buffer) => Count += buffer.Length;
}
