using DebugTree.Model;
using DebugTree.Rendering;

namespace DebugTree.Output;

internal sealed class WriterTarget(TextWriter writer, TreeFormat format) : IStreamTarget
{
    private readonly LiveListing _live = new();

    public object Destination => writer;

    public int PiecesWritten { get; private set; }

    public void Write(Forest roots)
    {
        _live.LosePlace();
        Listing.Write(writer, roots, format, () => PiecesWritten++);
    }

    public void Write(LiveLine line) => Listing.Write(writer, format, lines => _live.Write(line, lines));
}
