namespace DebugTree.Logs;

/// <summary>
/// Takes off what compose, kubectl and docker logs put before a line: the container's name, then a time. A program's
/// own lines can start like that, so a prefix is believed once an event has been seen behind it.
/// </summary>
internal sealed class Prefixes(Func<string, Certainty> certaintyOf, CollectorTimes times)
{
    private const int LongestName = 128;
    private const int MaxNames = 1000;

    private readonly HashSet<string> _names = [];
    private bool _hasTimes;

    public void Remove(ref LogLine line)
    {
        if (line.Text.StartsWith("[pod/", StringComparison.Ordinal))
            RemovePod(ref line);
        else
            RemoveService(ref line);

        RemoveTime(ref line);
    }

    // [pod/shop-7d9f/app] text
    private static void RemovePod(ref LogLine line)
    {
        var cursor = new Cursor(line.Text);
        if (!cursor.TakeBracketed(out var pod))
            return;

        cursor.Take(' ');
        line.Author = pod.ToString();
        line.Text = cursor.Rest.ToString();
    }

    private static ReadOnlySpan<char> TakeName(ref Cursor cursor)
    {
        var rest = cursor.Rest;
        var length = 0;
        while (length < rest.Length && length < LongestName && IsInName(rest[length]))
            length++;
        return cursor.TakeCharacters(length);
    }

    private static bool IsInName(char c) => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' or '@';

    // shop-1  | text
    private void RemoveService(ref LogLine line)
    {
        var cursor = new Cursor(line.Text);
        if (!char.IsLetter(cursor.Next))
            return;

        var word = TakeName(ref cursor);
        if (!cursor.SkipBlanks() || !cursor.Take('|') || LogLevels.Of(word) is not null)
            return;

        cursor.Take(' ');
        var name = word.ToString();
        if (!_names.Contains(name) && !TryLearn(name, cursor))
            return;

        line.Author = name;
        line.Text = cursor.Rest.ToString();
    }

    private bool TryLearn(string name, Cursor behind)
    {
        // Compose numbers the containers of a service.
        var needed = name is [.., '-' or '_', >= '0' and <= '9'] ? Certainty.Level : Certainty.TimeAndLevel;
        if (!StartsEvent(behind, needed))
            return false;

        if (_names.Count == MaxNames)
            _names.Clear();
        _names.Add(name);
        return true;
    }

    // The collector's time may stand between the name and the event.
    private bool StartsEvent(Cursor cursor, Certainty needed)
    {
        if (certaintyOf(cursor.Rest.ToString()) >= needed)
            return true;
        return CollectorTimes.Skip(ref cursor) && certaintyOf(cursor.Rest.ToString()) >= needed;
    }

    private void RemoveTime(ref LogLine line)
    {
        var cursor = new Cursor(line.Text);
        if (!CollectorTimes.Skip(ref cursor))
            return;

        var rest = cursor.Rest.ToString();
        var hasNanoseconds = CollectorTimes.HasNanoseconds(line.Text);
        _hasTimes = hasNanoseconds || IsBehindCollectorsTime(rest);
        if (!_hasTimes || times.AtStartOf(line.Text) is not { } time)
            return;

        // Microsoft's console format may well have that time itself, and then it is exact.
        if (!hasNanoseconds && ConsoleText.StartsAt(cursor))
            return;

        line.CollectedAt = time;
        line.Text = rest;
    }

    // A level straight after a time is the commonest of all layouts.
    private bool IsBehindCollectorsTime(string text) => certaintyOf(text) switch
    {
        Certainty.Layout => true,
        Certainty.Level => false,
        _ => _hasTimes,
    };
}
