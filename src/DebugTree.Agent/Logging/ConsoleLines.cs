using System.Text;
using DebugTree.Diagnostics;
using DebugTree.Threading;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>
/// What one tree writes to the console. A line is shown once it is whole, since a secret and its name may be written
/// apart.
/// </summary>
internal sealed class ConsoleLines
{
    private const int MaxShownLength = 2_000;
    private const int MaxLength = MaxShownLength + TextMasking.Lookahead;

    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();
    private long _count;

    public static bool AreWanted =>
        !Muting.IsMuted && LoggingCall.Outermost is null && RecordedProcess.Current?.Position.Frame is not null;

    public static void Add(bool isError, string text, bool endsLine)
    {
        try
        {
            if (RecordedProcess.Current!.Sink.PlaceOfLeaf() is { Tree: { } tree } place)
                tree.Console.Add(place, isError, text, endsLine || text.EndsWith('\n'));
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    /// <summary>Shows the lines that were never ended.</summary>
    public void Flush(Place place)
    {
        Add(place, isError: false, "", endsLine: true);
        Add(place, isError: true, "", endsLine: true);
    }

    private static string Masked(string line, SecretScope secrets)
    {
        var length = Math.Min(line.Length, MaxShownLength);
        var shown = TextMasking.MaskPart(line, 0, length, secrets) ?? line[..length];
        return length < line.Length ? shown + "…" : shown;
    }

    private void Add(Place place, bool isError, string text, bool endsLine)
    {
        string line;
        using (new UninterruptibleLock(this))
        {
            var pending = isError ? _errors : _output;
            pending.Append(text, 0, Math.Min(text.Length, MaxLength - pending.Length));
            if (!endsLine)
                return;

            line = pending.ToString().Trim('\r', '\n');
            pending.Clear();
        }

        if (!string.IsNullOrWhiteSpace(line))
            Show(place, isError ? "stderr" : "stdout", line);
    }

    // Lines have the limit of a method's listed calls, or a program's whole output would be listed again.
    private void Show(Place place, string stream, string line)
    {
        var limit = RecordedProcess.Current!.Files.Settings.MaxListedCalls;
        var count = Interlocked.Increment(ref _count);
        if (limit == 0 || count <= limit)
            RecordingSink.AddText(place, $"{stream}: {Masked(line, new SecretScope(place.Tree!.Root))}");
        else if (count == limit + 1L)
            RecordingSink.AddText(place, "(later console lines left out)");
    }
}
