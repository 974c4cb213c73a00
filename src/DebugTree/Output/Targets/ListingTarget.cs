using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>A target that is written to through a <see cref="TextWriter"/>.</summary>
internal abstract class ListingTarget(TreeFormat format) : StreamTarget
{
    protected LiveListing Live { get; } = new();

    public static TreeFormat ShowingOpen(TreeFormat format)
    {
        var copy = format.Clone();
        copy.ShowOpen = true;
        return copy;
    }

    protected void WriteTo(TextWriter writer, List<OutputItem> items)
    {
        try
        {
            Listing.Write(writer, Progress, buffer => Render(items, Terminal.Adapt(format, writer), buffer));
        }
        catch
        {
            // The line that the next one would hang under may be missing.
            Live.LosePlace();
            throw;
        }
    }

    private void Render(List<OutputItem> items, TreeFormat adapted, TextBuffer buffer)
    {
        foreach (var item in items)
        {
            var lines = new LineWriter(item.ShowsOpen ? ShowingOpen(adapted) : adapted, buffer);
            if (item.Line is { } line)
            {
                Live.Write(line, lines);
                continue;
            }

            Live.LosePlace();
            Listing.Walk(item.Roots, lines);
        }
    }
}
