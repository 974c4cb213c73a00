namespace DebugTree.Logs;

/// <summary>
/// Takes off the local time that a viewer such as Docker Desktop puts before each line that is copied from it, with or
/// without a bar. Most logs' own lines start like that too, so it is believed only before a library's whole layout.
/// </summary>
internal sealed class ViewerTimes(Func<string, Certainty> certaintyOf, CollectorTimes times)
{
    private const int TimeLength = 19;
    private const string FrameIndent = "   ";

    // How many more lines have had a viewer's time than their own. One relayed line must not decide for a whole log.
    private long _lead;

    private bool _hasSeenLayout;

    public void Remove(ref LogLine line)
    {
        var cursor = new Cursor(line.Text);
        if (!SkipTime(ref cursor))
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

    // As in "2030-01-31 12:00:00.123 ".
    private static bool SkipTime(ref Cursor cursor)
    {
        if (cursor.Rest is not [>= '0' and <= '9', _, _, _, '-', _, _, '-', _, _, ' ', _, _, ':', _, _, ':', _, _, ..])
            return false;

        cursor.Position += TimeLength;
        if (cursor.Take('.') && !cursor.TakeNumber(3, 3, out _))
            return false;
        return cursor.TakeSpaceOrEnd();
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
        return char.IsAsciiDigit(cursor.Next) && StampReader.TryRead(ref cursor, out _);
    }

    private bool HasNoTimeOfItsOwn(string line, Cursor behindTime)
    {
        if (!_hasSeenLayout)
            return false;
        if (behindTime.IsAtEnd || BehindName(behindTime).Sees(FrameIndent))
            return true;
        if (certaintyOf(behindTime.Rest.ToString()) >= Certainty.TimeAndLevel)
            return true;

        // With only a level left, a line would be taken for a later one of the event before it.
        return _lead > 0 && certaintyOf(line) < Certainty.TimeAndLevel;
    }

    private bool StartsLayout(Cursor cursor)
    {
        var standsAlone = ConsoleText.StartsAt(cursor) || StartsWithTime(cursor);
        return standsAlone && certaintyOf(cursor.Rest.ToString()) == Certainty.Layout;
    }
}
