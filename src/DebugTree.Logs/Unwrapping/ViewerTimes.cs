using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>
/// Removes the local time that a viewer such as Docker Desktop puts before each copied line. Most logs start their own
/// lines with a time too, so it is removed only where a known layout follows it.
/// </summary>
internal sealed partial class ViewerTimes(Func<string, Confidence> confidenceOf)
{
    private const string FrameIndent = "   ";

    // Lines with a viewer's time, minus lines with their own. One forwarded line must not decide for a whole log.
    private long _lead;

    private bool _hasSeenLayout;

    public void Remove(ref LogLine line, CollectorTimes times)
    {
        var cursor = new Cursor(line.Text);
        if (cursor.Take(Time()).IsEmpty)
            return;

        var hasBar = cursor.Take('|') && cursor.TakeSpaceOrEnd();

        // Microsoft's console format may well have that time itself, and then its later lines have none.
        if (!hasBar && ConsoleText.StartsAt(cursor))
        {
            _hasSeenLayout = true;
            return;
        }

        if (StartsLayout(cursor) || StartsLayout(BehindName(cursor)))
        {
            _hasSeenLayout = true;
            _lead++;
        }
        else if (!HasNoTimeOfItsOwn(line.Text, cursor))
        {
            _lead--;
            return;
        }

        line.CollectedAt = times.AtStartOf(line.Text);
        line.Text = cursor.Rest.ToString();
    }

    // Compose's "shop-1  | ".
    private static Cursor BehindName(Cursor cursor)
    {
        var ahead = cursor;
        var name = ahead.TakeUntil(' ');
        var isName = ahead.SkipBlanks() && ahead.Take("| ") && LogLevels.Of(name) is null;
        return isName ? ahead : cursor;
    }

    private static bool StartsWithTime(Cursor cursor)
    {
        cursor.Take('[');
        return char.IsAsciiDigit(cursor.Next) && TimestampReader.TryRead(ref cursor, out _);
    }

    private bool HasNoTimeOfItsOwn(string line, Cursor behindTime)
    {
        if (!_hasSeenLayout)
            return false;
        if (behindTime.IsAtEnd || BehindName(behindTime).Sees(FrameIndent))
            return true;
        if (confidenceOf(behindTime.Rest.ToString()) >= Confidence.TimeAndLevel)
            return true;

        // With only a level left, a line would be taken for a later one of the event before it.
        return _lead > 0 && confidenceOf(line) < Confidence.TimeAndLevel;
    }

    private bool StartsLayout(Cursor cursor)
    {
        var standsAlone = ConsoleText.StartsAt(cursor) || StartsWithTime(cursor);
        return standsAlone && confidenceOf(cursor.Rest.ToString()) == Confidence.Layout;
    }

    // As in "2030-01-31 12:00:00.123 ".
    [GeneratedRegex(@"\A[0-9]...-..-.. ..:..:..(?:\.[0-9]{3})?(?: |\z)")]
    private static partial Regex Time();
}
