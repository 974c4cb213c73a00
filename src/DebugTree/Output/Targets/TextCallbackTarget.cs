using System.Text;
using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>Passes each listing to a callback, as a string.</summary>
internal sealed class TextCallbackTarget(Action<string> callback, TreeFormat format) : StreamTarget
{
    private readonly LiveListing _live = new();
    private readonly bool _isConsoleMethod = callback.Method.DeclaringType == typeof(Console);

    public override object Destination => callback;

    /// <summary>Null unless the callback is a method of the console or of a writer.</summary>
    private Encoding? KnownEncoding =>
        _isConsoleMethod ? Console.Out.Encoding : (callback.Target as TextWriter)?.Encoding;

    // A lambda may print too. Only a Windows console lacks the guides, and ASCII ones read well anywhere else.
    private Encoding? LikelyEncoding => KnownEncoding ?? Terminal.WindowsConsoleEncoding;

    public override void Write(List<OutputItem> items)
    {
        var adapted = Terminal.ForEncoding(format, LikelyEncoding);
        foreach (var item in items)
        {
            if (item.Line is { } line)
                WriteLine(line, adapted);
            else
                WriteRoots(item, adapted);
        }
    }

    private void WriteLine(LiveLine line, TreeFormat adapted)
    {
        var text = Listing.ToText(adapted, lines => _live.Write(line, lines));
        if (text.Length > 0)
            Pass(text);
    }

    private void WriteRoots(OutputItem item, TreeFormat adapted)
    {
        _live.LosePlace();
        var shown = item.ShowsOpen ? ListingTarget.ShowingOpen(adapted) : adapted;
        foreach (var root in item.Roots.Nodes)
            Pass(shown.Render(root));
    }

    private void Pass(string text) =>
        Call(callback, KnownEncoding is { } encoding ? EncodableText.Of(text, encoding) : text);
}
