namespace DebugTree.Logs;

/// <summary>
/// Finds an event that starts in the middle of a line: after one that a crash tore, or after other output that had no
/// line end. It must have the form of the log's latest event, or be the runtime's message for a crash.
/// </summary>
internal sealed class InnerEventFinder(LogSettings settings)
{
    private const int MaxCandidates = 8;

    // After one of these, or a blank, the event may be one that the line only quotes.
    private const string QuoteMarks = "\"'`=:|,;([{<>])";
    private const string EscapedLineEnd = @"\n";

    private (string Text, EventStart Start)? _model;

    // A torn header is no longer in its library's layout, but the event after it is.
    private TextDialect? _latestLayout;

    /// <param name="start">What the dialects read of the line's own start.</param>
    /// <returns>Where the event starts, or -1.</returns>
    public int IndexIn(in LogLine line, EventStart? start)
    {
        // A crash message is in no log's own form, so it tells nothing of the next event's.
        if (IsSure(start) && start!.Value.Dialect is not CrashText)
            _model = (line.Text, start.Value);
        if (start is { Header.Confidence: Confidence.Layout } inLayout)
            _latestLayout = inLayout.Dialect;

        var index = IndexOfModelsForm(line, IsSure(start));
        return index >= 0 ? index : IndexOfCrash(line, start);
    }

    private static bool IsSure(EventStart? start) =>
        start is { Header: { Level: not null, Confidence: >= Confidence.TimeAndLevel } };

    private static bool IsGlued(string text, int index) =>
        !char.IsWhiteSpace(text[index - 1])
        && !QuoteMarks.Contains(text[index - 1])
        && !text.AsSpan(0, index).EndsWith(EscapedLineEnd);

    private int IndexOfModelsForm(in LogLine line, bool isEvent)
    {
        if (_model is not var (modelText, model))
            return -1;

        // The anchor is as far from the inner event's start as the model's is from its own.
        var text = line.Text;
        var anchor = NextAnchor(text, 0, model.Dialect);
        var offset = anchor < 0 || isEvent ? anchor : NextAnchor(modelText, 0, model.Dialect);
        for (var tried = 0; tried < MaxCandidates && anchor >= 0 && offset >= 0; tried++)
        {
            var index = anchor - offset;
            if (index > 0 && HeaderAt(index, text, model) is { } inner)
            {
                var isOwn = IsGlued(text, index) || IsBareHeaderAfterTear(inner, text, index);
                if (isOwn || !MayBeQuoted(inner, model.Header, text, isEvent))
                    return index;
                if (inner.Level >= TreeLevel.Error)
                    NoteQuotedError(line);
            }

            anchor = NextAnchor(text, anchor + 1, model.Dialect);
        }

        return -1;
    }

    // The runtime prints its message wherever the program's last output ended.
    private int IndexOfCrash(in LogLine line, EventStart? start)
    {
        var text = line.Text;
        var index = CrashText.IndexInside(text);
        if (index < 0 || start?.Dialect is CrashText || settings.TextDialects.Length == 0)
            return -1;

        var isOtherOutput = start is null && !char.IsWhiteSpace(text[0]);
        if (isOtherOutput || IsGlued(text, index))
            return index;

        NoteQuotedError(line);
        return -1;
    }

    // Inside an error, a quoted one passes the same filters.
    private void NoteQuotedError(in LogLine line)
    {
        if (!(_model?.Start.Header.Level >= TreeLevel.Error))
            settings.QuotedError?.Invoke(line.Number);
    }

    // Microsoft's console has a header on a line of its own. A quoted one fills its line, or follows a mark.
    private static bool IsBareHeaderAfterTear(EventHeader inner, string text, int index)
    {
        if (inner is not { Rest: "", Timestamp: null, Category.IsEmpty: false })
            return false;

        var before = text.AsSpan(0, index).TrimEnd();
        return before.IsEmpty ? index < ConsoleText.Indent.Length : !QuoteMarks.Contains(before[^1]);
    }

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

    private static int NextAnchor(string text, int from, TextDialect dialect) =>
        dialect is SystemdText ? SystemdText.IndexOfPriority(text, from) : NextColon(text, from);

    /// <summary>Finds the first colon of a time of day, or the one in Microsoft's <c>fail: </c>.</summary>
    private static int NextColon(string text, int from)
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
        if (!IsSure(inner) || (inner?.Dialect != model.Dialect && inner?.Dialect != _latestLayout))
            return null;

        // A priority alone, as in "Array<3>", is too little.
        var header = inner!.Value.Header;
        if (model.Dialect is SystemdText && header.Confidence != Confidence.Layout)
            return null;
        return header.Timestamp.HasValue == model.Header.Timestamp.HasValue ? header : null;
    }
}
