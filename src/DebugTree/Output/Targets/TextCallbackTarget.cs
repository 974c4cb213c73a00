using DebugTree.Model;
using DebugTree.Rendering;

namespace DebugTree.Output;

internal sealed class TextCallbackTarget(Action<string> callback, TreeFormat format) : IStreamTarget
{
    private readonly LiveListing _live = new();

    public object Destination => callback;

    public int PiecesWritten { get; private set; }

    public void Write(Forest roots)
    {
        foreach (var root in roots.Nodes)
        {
            _live.LosePlace();
            callback(format.Render(root));
            PiecesWritten++;
        }
    }

    public void Write(LiveLine line)
    {
        if (Listing.ToText(format, lines => _live.Write(line, lines)) is { Length: > 0 } text)
            callback(text);
    }
}
