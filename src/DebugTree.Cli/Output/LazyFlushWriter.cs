using System.Text;

namespace DebugTree.Cli;

/// <summary>UTF-8 with <c>\n</c>. The library flushes after each tree, which for a million would be a million system calls.</summary>
internal sealed class LazyFlushWriter : StreamWriter
{
    public LazyFlushWriter(Stream stream)
        : base(stream, new UTF8Encoding(false), 32 * 1024) => NewLine = "\n";

    public override void Flush()
    {
    }

    public void FlushNow() => base.Flush();
}
