using System.Text;

namespace DebugTree.Cli;

/// <summary>Writes UTF-8 and ignores <c>Flush</c>, which would otherwise cost one system call for each tree.</summary>
internal sealed class LazyFlushWriter : StreamWriter
{
    public LazyFlushWriter(Stream stream)
        : base(stream, new UTF8Encoding(false), 32 * 1024) => NewLine = "\n";

    public override void Flush()
    {
    }

    public void FlushNow() => base.Flush();
}
