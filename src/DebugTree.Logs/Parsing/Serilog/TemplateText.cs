using System.Globalization;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace DebugTree.Logs;

/// <summary>
/// A text log in a user's own Serilog output template. What comes before <c>{Message}</c> is matched from the left, and
/// what comes after it from the right, so the message may hold anything.
/// </summary>
internal sealed class TemplateText : TextDialect
{
    private const string Example = "[{Timestamp:HH:mm:ss} {Level:u3}] {Message:lj}{NewLine}{Exception}";

    private readonly List<TemplatePart> _before;
    private readonly List<TemplatePart> _after;
    private readonly Dictionary<TemplatePart, TemplateTime> _times = [];
    private readonly List<(string Text, TreeLevel Level)> _levels = [];

    public TemplateText(string template)
    {
        var parts = TemplatePart.Parse(template);
        var message = parts.FindIndex(static part => part.Name == "Message");
        if (message < 0)
            throw new FormatException($"It needs {{Message}}. Give it the sink's outputTemplate, as in \"{Example}\".");

        _before = parts[..message];
        _after = parts[(message + 1)..];
        foreach (var part in parts)
            Prepare(part);
    }

    public override string RequestIdAdvice => "put {RequestId} in the sink's outputTemplate, and in --template";

    // A first hole may be padded, or empty.
    public override bool MayBeIndented => _before is [{ Hole: not null }, _, ..];

    // If a template starts with the message, only the end of a line shows that it starts an event.
    private bool IsKnownByEnd =>
        _before.Count == 0 && _after.Count > 0 && !_after.Exists(static part => part.Text?.Contains('\n') == true);

    public override EventHeader? ReadHeader(in LogLine line)
    {
        var cursor = new Cursor(line.Text);
        var matches = IsKnownByEnd ? MatchAfter(line.Text, null) is not null : MatchBefore(ref cursor, null);
        return matches ? new EventHeader(line.Text) : null;
    }

    public override void ReadBody(LogEntryBuilder builder, EventHeader header, IReadOnlyList<string> laterLines)
    {
        var text = Join(header.Rest, laterLines);
        var cursor = new Cursor(text);
        if (header.Rest.Length > 0 && MatchBefore(ref cursor, builder))
            text = cursor.Rest.ToString();

        // The exception mostly ends the event, and otherwise comes before the last holes.
        SetText(builder, text);
        if (MatchAfter(builder.Message, builder: null) is not null)
            builder.Message = MatchAfter(builder.Message, builder)!;
        else if (MatchAfter(text.TrimEnd(), builder: null) is not null)
            SetText(builder, MatchAfter(text.TrimEnd(), builder)!);
    }

    private static void SetValue(TemplatePart hole, ReadOnlySpan<char> written, LogEntryBuilder builder)
    {
        var value = written.Trim().Trim('"').ToString();
        if (value.Length == 0)
            return;

        using var scopes = hole.Name == "Scope" ? LogJson.TryParse(value.AsMemory()) : null;
        KnownProperties.Read(hole.Name, value, builder);
        if (scopes is not null)
            KnownProperties.ReadScopes(scopes.RootElement, builder.Entry);
        else if (hole.Name == "Properties")
            TrailingProperties.Read(value, builder);
        else
            builder.AddProperty(hole.Name!, value);
    }

    private void Prepare(TemplatePart part)
    {
        try
        {
            if (part.Name is "Timestamp" or "UtcTimestamp")
                _times[part] = new TemplateTime(part.Hole!.Format, isUtc: part.Name == "UtcTimestamp");
            else if (part.Name == "Level")
                AddLevels(part);
        }
        catch (FormatException)
        {
            throw new FormatException($"It has a format that is not valid: {part.Hole}");
        }
    }

    // Serilog spells levels differently for each width, so its own formatter supplies the spellings.
    private void AddLevels(TemplatePart part)
    {
        var formatter = new MessageTemplateTextFormatter(part.Hole!.ToString(), CultureInfo.InvariantCulture);
        foreach (var level in Enum.GetValues<LogEventLevel>())
        {
            using var text = new StringWriter();
            formatter.Format(new LogEvent(default, level, null, MessageTemplate.Empty, []), text);
            _levels.Add((text.ToString().TrimStart(), (TreeLevel)level));
        }
    }

    /// <param name="cursor">Moves to the message.</param>
    /// <param name="builder">Gets the values. Without one, only the template's first line is matched.</param>
    private bool MatchBefore(ref Cursor cursor, LogEntryBuilder? builder)
    {
        for (var i = 0; i < _before.Count; i++)
        {
            var part = _before[i];
            if (part.Text is not { } text)
            {
                if (!TakeHole(ref cursor, part, _before.ElementAtOrDefault(i + 1)?.Text, builder))
                    return false;
                continue;
            }

            var lineBreak = text.IndexOf('\n');
            if (builder is null && lineBreak >= 0)
                return cursor.Rest.TrimEnd().SequenceEqual(text.AsSpan(0, lineBreak).TrimEnd());
            if (!cursor.Take(text) && !(cursor.Take(text.TrimEnd()) && cursor.IsAtEnd))
                return false;
        }

        return true;
    }

    private bool TakeHole(ref Cursor cursor, TemplatePart hole, string? nextText, LogEntryBuilder? builder)
    {
        if (_times.TryGetValue(hole, out var time))
            return time.TryTake(ref cursor, builder);
        if (hole.Name == "Level")
            return TakeLevel(ref cursor, builder);

        var length = LengthOfValue(cursor.Rest, hole, nextText);
        if (length < 0)
            return false;

        var value = cursor.TakeCharacters(length);
        if (builder is not null)
            SetValue(hole, value, builder);
        return true;
    }

    // A hole with no fixed text after it cannot be separated from the message, and stays in it.
    private static int LengthOfValue(ReadOnlySpan<char> rest, TemplatePart hole, string? nextText)
    {
        if (nextText is null)
            return 0;

        var padded = Math.Clamp(hole.Hole!.Alignment?.Width ?? 0, 0, rest.Length);
        var lineBreak = nextText.IndexOf('\n');
        var line = rest.IndexOf('\n') is >= 0 and var lineEnd ? rest[..lineEnd] : rest;
        if (lineBreak >= 0)
            return line.EndsWith(nextText.AsSpan(0, lineBreak)) ? line.Length - lineBreak : -1;

        // Serilog does not pad a property that an event lacks.
        if (rest[padded..].StartsWith(nextText))
            return padded;
        if (rest.StartsWith(nextText))
            return 0;

        var blanks = rest.Length - rest.TrimStart(' ').Length;
        var length = rest[blanks..].IndexOf(nextText);
        return length < 0 ? -1 : blanks + length;
    }

    private bool TakeLevel(ref Cursor cursor, LogEntryBuilder? builder)
    {
        cursor.SkipBlanks();
        foreach (var (text, level) in _levels)
        {
            if (!cursor.Take(text))
                continue;

            builder?.Level = level;
            return true;
        }

        // Only a time shows that a line with any other word there is an event.
        var word = _times.Count > 0 ? cursor.TakeLetters() : [];
        builder?.SetLevel(word.ToString());
        return !word.IsEmpty;
    }

    /// <returns>The message, or null if the text does not end as the template does.</returns>
    private string? MatchAfter(string text, LogEntryBuilder? builder)
    {
        var end = text.Length;
        for (var i = _after.Count - 1; i >= 0; i--)
        {
            var rest = text.AsSpan(0, end);
            var start = _after[i].Text is { } fixedText
                ? StartOfText(rest, fixedText, isLast: end == text.Length)
                : StartOfValue(rest, i);
            if (start < 0)
                return null;

            var value = new Cursor(text[start..end]);
            var isTyped = _after[i].Name is "Timestamp" or "UtcTimestamp" or "Level";
            if (isTyped && !TakeHole(ref value, _after[i], null, builder))
                return null;
            if (!isTyped && _after[i].Hole is not null && builder is not null)
                SetValue(_after[i], value.Rest, builder);
            end = start;
        }

        return text[..end];
    }

    // Blanks before an empty last hole were trimmed off.
    private static int StartOfText(ReadOnlySpan<char> rest, string text, bool isLast)
    {
        if (rest.EndsWith(text))
            return rest.Length - text.Length;

        var trimmed = text.AsSpan().TrimEnd();
        return isLast && rest.EndsWith(trimmed) ? rest.Length - trimmed.Length : -1;
    }

    private int StartOfValue(ReadOnlySpan<char> rest, int index)
    {
        if (_after[index].Name == "Properties")
            return TrailingProperties.StartIn(rest.ToString());
        if (index == 0 || _after[index - 1].Text is not { } before)
            return rest.Length;

        // If only spaces come before the last hole, its word is part of the message unless it looks like an id.
        var found = rest.LastIndexOf(before);
        var isLastWord = string.IsNullOrWhiteSpace(before) && index == _after.Count - 1;
        var isDoubtful = isLastWord && _after[index].Name is not ("Timestamp" or "Level");
        if (found < 0 || (isDoubtful && !TextIds.IsId(rest[(found + before.Length)..])))
            return rest.Length;
        return found + before.Length;
    }
}
