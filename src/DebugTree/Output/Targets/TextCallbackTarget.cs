using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>Passes each listing to a callback, as a string.</summary>
internal sealed class TextCallbackTarget(Action<string> callback, TreeFormat format) : StreamTarget
{
    private readonly LiveListing _live = new();

    public override object Destination => callback;

    public override void Write(List<Delivery> deliveries)
    {
        foreach (var delivery in deliveries)
        {
            if (delivery.Line is { } line)
                WriteLine(line);
            else
                WriteRoots(delivery.Roots.Nodes);
        }
    }

    private void WriteLine(LiveLine line)
    {
        var text = Listing.ToText(format, lines => _live.Write(line, lines));
        if (text.Length > 0)
            Call(callback, text);
    }

    private void WriteRoots(IReadOnlyList<TreeNode> roots)
    {
        _live.LosePlace();
        foreach (var root in roots)
            Call(callback, format.Render(root));
    }
}
