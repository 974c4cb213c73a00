namespace DebugTree.Logs;

/// <summary>A dialect in which one line starts an event, and later lines belong to it. Reading takes linear time.</summary>
internal abstract class TextDialect : Dialect
{
    /// <summary>Whether an event's first line may start with blanks. Other dialects are not asked about such lines.</summary>
    public virtual bool MayBeIndented => false;

    /// <summary>Reads a line if it starts an event. It is asked about every line, so it changes nothing.</summary>
    public abstract Head? ReadHead(in LogLine line);

    /// <summary>Reads the rest of the event, once it is whole.</summary>
    /// <param name="draft">Has the head's level, time and category.</param>
    /// <param name="head">What <see cref="ReadHead"/> gave.</param>
    /// <param name="laterLines">The lines that followed.</param>
    public virtual void ReadBody(EventDraft draft, Head head, IReadOnlyList<string> laterLines)
    {
        var first = TextIds.TakeFromMessage(head.Rest, draft.Place);
        SetText(draft, Join(first, laterLines));
        draft.Message = TrailingProperties.Take(draft.Message, draft);
    }

    public static string Join(string first, IReadOnlyList<string> laterLines)
    {
        if (laterLines.Count == 0)
            return first;

        var later = string.Join("\n", laterLines);
        return first.Length == 0 ? later : $"{first}\n{later}";
    }

    /// <summary>Parts a text into the message and the exception.</summary>
    public static void SetText(EventDraft draft, string text)
    {
        var start = ExceptionText.IndexIn(text);
        if (start < 0)
        {
            draft.Message = text.TrimEnd();
            return;
        }

        // NLog puts a bar between the two. An event that is only an exception is named for it.
        draft.Exception = ExceptionText.Read(ExceptionText.Unflatten(text.Substring(start)));
        var message = text.AsSpan(0, start).TrimEnd(" \t\n|");
        draft.Message = message.IsEmpty ? draft.Exception.Summary : message.ToString();
    }
}
