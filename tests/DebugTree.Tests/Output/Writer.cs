using System.Text;

namespace DebugTree.Tests;

/// <summary>Passes each write to an action.</summary>
internal sealed class Writer : TextWriter
{
    private readonly Action<string> _write;

    public Writer(Action<string> write)
    {
        _write = write;
        NewLine = "\n";
    }

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char[] buffer, int index, int count) => _write(new string(buffer, index, count));
}
