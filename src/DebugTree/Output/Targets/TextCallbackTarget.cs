using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>Passes each listing to a callback, as a string.</summary>
internal sealed class TextCallbackTarget(Action<string> callback, TreeFormat format) : StreamTarget
{
    private readonly LiveListing _live = new();

    public override object Destination => callback;

    public override void Write(List<OutputItem> items)
    {
        foreach (var item in items)
        {
            if (item.Line is { } line)
                WriteLine(line);
            else
                WriteRoots(item);
        }
    }

    private void WriteLine(LiveLine line)
    {
        var text = Listing.ToText(format, lines => _live.Write(line, lines));
        if (text.Length > 0)
            Call(callback, text);
    }

    private void WriteRoots(OutputItem item)
    {
        _live.LosePlace();
        var shown = item.ShowsOpen ? ListingTarget.ShowingOpen(format) : format;
        foreach (var root in item.Roots.Nodes)
            Call(callback, shown.Render(root));
    }
}
