namespace DebugTree.Logs;

/// <summary>
/// Finds an event that starts in the middle of a line: after one that a crash tore, or after other output that had no
/// line end. It must have the form of the log's latest event.
/// </summary>
internal sealed class InnerEventFinder(LogSettings settings)
{
    private const int MaxCandidates = 8;

    // After one of these, or a blank, the event may be one that the line only quotes.
    private const string QuoteMarks = "\"'`=:|,;([{<>])";

    private (string Text, EventStart Start)? _model;

    /// <param name="start">What the dialects read of the line's own start.</param>
    /// <returns>Where the event starts, or -1.</returns>
    public int IndexIn(string text, EventStart? start)
    {
        var isEvent = IsSure(start);
        if (isEvent)
            _model = (text, start!.Value);
        if (_model is not var (modelText, model))
            return -1;

        // The anchor is as far from the inner event's start as the model's is from its own.
        var anchor = NextAnchor(text, 0);
        var offset = anchor < 0 || isEvent ? anchor : NextAnchor(modelText, 0);
        for (var tried = 0; tried < MaxCandidates && anchor >= 0 && offset >= 0; tried++)
        {
            var index = anchor - offset;
            if (index > 0 && HeaderAt(index, text, model) is { } inner)
            {
                var isGlued = !char.IsWhiteSpace(text[index - 1]) && !QuoteMarks.Contains(text[index - 1]);
                if (isGlued || !MayBeQuoted(inner, model.Header, text, isEvent))
                    return index;
            }

            anchor = NextAnchor(text, anchor + 1);
        }

        return -1;
    }

    private static bool IsSure(EventStart? start) =>
        start is { Header: { Level: not null, Confidence: >= Confidence.TimeAndLevel } };

    // An event that a message quotes is not later than that message.
    private static bool MayBeQuoted(EventHeader inner, EventHeader model, string text, bool isInEvent)
    {
        var delay = TimeOf(inner) - TimeOf(model);
        if (isInEvent)
            return !(inner.Level > model.Level && delay >= TimeSpan.FromSeconds(1));
        return char.IsWhiteSpace(text[0]) && !(delay >= TimeSpan.Zero);
    }

    private static DateTime? TimeOf(EventHeader header)
    {
        if (header.Timestamp is not { } time)
            return null;

        var day = time.Date is { } date ? date.Read(date.Usual) : DateTime.MinValue;
        return day + time.TimeOfDay;
    }

    /// <summary>Finds the first colon of a time of day, or the one in Microsoft's <c>fail: </c>.</summary>
    private static int NextAnchor(string text, int from)
    {
        for (var colon = text.IndexOf(':', from); colon >= 0; colon = text.IndexOf(':', colon + 1))
        {
            var after = text.AsSpan(colon + 1);
            if (colon > 0 && char.IsAsciiDigit(text[colon - 1]) && after is [>= '0' and <= '5', _, ':', ..])
                return colon;
            if (colon >= ConsoleText.LevelLength && StartsConsoleEvent(text, colon - ConsoleText.LevelLength))
                return colon;
        }

        return -1;
    }

    private static bool StartsConsoleEvent(string text, int index) =>
        char.IsAsciiLetterLower(text[index]) && ConsoleText.StartsAt(new Cursor(text) { Position = index });

    private EventHeader? HeaderAt(int index, string text, EventStart model)
    {
        var inner = settings.ReadHeader(new LogLine(text[index..], Number: 0));
        if (!IsSure(inner) || inner?.Dialect != model.Dialect)
            return null;

        var header = inner.Value.Header;
        return header.Timestamp.HasValue == model.Header.Timestamp.HasValue ? header : null;
    }
}
