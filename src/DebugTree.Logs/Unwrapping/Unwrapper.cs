namespace DebugTree.Logs;

/// <summary>Removes container records, prefixes and colours, to get the lines that the programs wrote.</summary>
/// <param name="confidenceOf">Rates how likely a text is to start an event.</param>
/// <param name="parse">Gets each unwrapped line.</param>
/// <param name="keepsMargin">Whether blanks at a line's start may be a dialect's own.</param>
internal sealed class Unwrapper(Func<string, Confidence> confidenceOf, Action<LogLine> parse, bool keepsMargin)
{
    private readonly CollectorTimes _times = new();
    private readonly LineJoiner _output = new();
    private readonly LineJoiner _errors = new();
    private readonly ViewerTimes _viewerTimes = new(confidenceOf);
    private readonly ContainerPrefixes _prefixes = new(confidenceOf);

    // The journal's last entry, while later lines may belong to it, and the width of its prefix.
    private LogLine? _journalEntry;
    private int _journalIndent;

    // The least indentation of any line so far.
    private int _margin = keepsMargin ? 0 : int.MaxValue;

    public void Add(LogLine line)
    {
        line.Text = ControlCodes.TrimStart(line.Text);
        if (_margin > 0)
            RemoveMargin(ref line);

        // Indented JSON and stack traces are most of some logs' lines, and no wrapping starts with a space.
        if (line.Text is [' ', ..] && _journalEntry is null)
        {
            parse(line with { Text = ControlCodes.RemoveAnsi(line.Text) });
            return;
        }

        var isJson = line.Text is ['{', ..];
        var record = isJson ? DockerRecord.Read(line) : ContainerdRecord.Read(line, _times);
        if (record is { } part)
            AddLines((part.IsStandardError ? _errors : _output).Add(part));
        else if (isJson && JournalRecord.TryUnwrapJson(ref line))
            AddLines(line);
        else if (isJson && DockerRecord.IndexAfterTornOne(line.Text) is > 0 and var start)
            AddApart(line, start);
        else
            AddLine(line);
    }

    /// <summary>Passes on a line whose last piece never came.</summary>
    public void Finish()
    {
        AddLines(_output.Finish());
        AddLines(_errors.Finish());
    }

    // A log that was pasted into a document, or has a space in its layout, is indented as a whole.
    private void RemoveMargin(ref LogLine line)
    {
        var indent = line.Text.Length - line.Text.AsSpan().TrimStart(' ').Length;
        if (indent == line.Text.Length)
            return;

        _margin = Math.Min(_margin, indent);
        line.Text = line.Text.Substring(_margin);
    }

    private void AddApart(LogLine line, int start)
    {
        AddLine(line with { Text = line.Text[..start] });
        Add(line with { Text = line.Text[start..] });
    }

    // One record can hold several lines.
    private void AddLines(LogLine? record)
    {
        if (record is not { } line)
            return;

        var cursor = new Cursor(line.Text);
        do
        {
            line.Text = cursor.TakeUntil('\n').TrimEnd('\r').ToString();
            AddLine(line);

            // Only the first starts a journal entry.
            line.IsFromJournal = false;
        }
        while (cursor.Take('\n') && !cursor.IsAtEnd);
    }

    private void AddLine(LogLine line)
    {
        line.Text = ControlCodes.TrimStart(ControlCodes.RemoveAnsi(line.Text));

        // Text that is copied from a web page may have no-break spaces for all its blanks.
        if (line.Text is not ['{', ..] && !line.Text.Contains(' '))
            line.Text = line.Text.Replace('\u00a0', ' ');

        RemoveJournalPrefix(ref line);
        _viewerTimes.Remove(ref line, _times);
        _prefixes.Remove(ref line, _times);
        line.Text = ControlCodes.TrimStart(line.Text);
        parse(line);
    }

    private void RemoveJournalPrefix(ref LogLine line)
    {
        var length = line.Text.Length;
        if (JournalRecord.TryUnwrapText(ref line, _times))
        {
            _journalEntry = line;
            _journalIndent = length - line.Text.Length;
            return;
        }

        if (_journalEntry is not { } entry)
            return;

        // journalctl indents the later lines of one entry by the width of its prefix.
        if (length >= _journalIndent && line.Text.AsSpan(0, _journalIndent).IsWhiteSpace())
            line = entry with { Text = line.Text[_journalIndent..], Number = line.Number, IsFromJournal = false };
        else
            _journalEntry = null;
    }
}
