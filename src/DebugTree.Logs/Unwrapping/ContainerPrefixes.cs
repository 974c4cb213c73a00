using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>
/// Removes the container name and time that compose, kubectl and docker logs put before a line. A program's own lines
/// can look the same, so a prefix is trusted only after an event has followed it.
/// </summary>
internal sealed partial class ContainerPrefixes(Func<string, Confidence> confidenceOf)
{
    private const int MaxNames = 1000;

    private readonly HashSet<string> _names = [];
    private bool _hasTimes;

    public void Remove(ref LogLine line, CollectorTimes times)
    {
        if (line.Text.StartsWith("[pod/", StringComparison.Ordinal))
            RemovePod(ref line);
        else
            RemoveService(ref line);

        RemoveTime(ref line, times);
    }

    // [pod/shop-7d9f/app] text
    private static void RemovePod(ref LogLine line)
    {
        var cursor = new Cursor(line.Text);
        if (!cursor.TakeBracketed(out var pod))
            return;

        cursor.Take(' ');
        line.Producer = pod.ToString();
        line.Text = cursor.Rest.ToString();
    }

    // shop-1  | text
    private void RemoveService(ref LogLine line)
    {
        var cursor = new Cursor(line.Text);
        var word = char.IsLetter(cursor.Next) ? cursor.Take(ServicePrefix()).TrimEnd(" \t|") : [];
        if (word.IsEmpty || LogLevels.Of(word) is not null)
            return;

        var name = word.ToString();
        if (!_names.Contains(name) && !TryLearn(name, cursor))
            return;

        line.Producer = name;
        line.Text = cursor.Rest.ToString();
    }

    private bool TryLearn(string name, Cursor behind)
    {
        // Compose numbers the containers of a service.
        var needed = name is [.., '-' or '_', >= '0' and <= '9'] ? Confidence.Level : Confidence.TimeAndLevel;
        if (!StartsEvent(behind, needed))
            return false;

        if (_names.Count == MaxNames)
            _names.Clear();
        _names.Add(name);
        return true;
    }

    // The collector's time may stand between the name and the event.
    private bool StartsEvent(Cursor cursor, Confidence needed)
    {
        if (confidenceOf(cursor.Rest.ToString()) >= needed)
            return true;
        return CollectorTimes.Skip(ref cursor) && confidenceOf(cursor.Rest.ToString()) >= needed;
    }

    private void RemoveTime(ref LogLine line, CollectorTimes times)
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
    private bool IsBehindCollectorsTime(string text) => confidenceOf(text) switch
    {
        Confidence.Layout => true,
        Confidence.Level => false,
        _ => _hasTimes,
    };

    [GeneratedRegex(@"\A\p{L}[\w.@-]{0,127}[ \t]+\| ?")]
    private static partial Regex ServicePrefix();
}
