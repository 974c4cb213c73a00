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
                WriteRoots(delivery);
        }
    }

    private void WriteLine(LiveLine line)
    {
        var text = Listing.ToText(format, lines => _live.Write(line, lines));
        if (text.Length > 0)
            Call(callback, text);
    }

    private void WriteRoots(Delivery delivery)
    {
        _live.LosePlace();
        var shown = delivery.ShowsOpen ? ListingTarget.ShowingOpen(format) : format;
        foreach (var root in delivery.Roots.Nodes)
            Call(callback, shown.Render(root));
    }
}
