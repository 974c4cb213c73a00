namespace DebugTree.Logs;

/// <summary>A dialect in which one line starts an event, and later lines continue it. Parsing is linear.</summary>
internal abstract class TextDialect : Dialect
{
    /// <summary>Whether an event's first line may be indented. If not, the dialect never gets such lines.</summary>
    public virtual bool MayBeIndented => false;

    /// <summary>Parses a line if it starts an event. It gets every line, so it must have no side effects.</summary>
    public abstract EventHeader? ReadHeader(in LogLine line);

    /// <summary>Reads the rest of the event, once it is whole.</summary>
    /// <param name="builder">Has the head's level, time and category.</param>
    /// <param name="header">What <see cref="ReadHeader"/> gave.</param>
    /// <param name="laterLines">The lines that followed.</param>
    public virtual void ReadBody(LogEntryBuilder builder, EventHeader header, IReadOnlyList<string> laterLines)
    {
        var first = TextIds.TakeFromMessage(header.Rest, builder.Entry);
        SetText(builder, Join(first, laterLines));
        builder.Message = TrailingProperties.Take(builder.Message, builder);
    }

    public static string Join(string first, IReadOnlyList<string> laterLines)
    {
        if (laterLines.Count == 0)
            return first;

        var later = string.Join("\n", laterLines);
        return first.Length == 0 ? later : $"{first}\n{later}";
    }

    /// <summary>Splits a text into the message and the exception.</summary>
    public static void SetText(LogEntryBuilder builder, string text)
    {
        var start = ExceptionText.IndexIn(text);
        if (start < 0)
        {
            builder.Message = text.TrimEnd();
            return;
        }

        // NLog puts a bar between the two. An event with no message gets the exception's summary as its label.
        builder.Exception = ExceptionText.Read(ExceptionText.Unflatten(text.Substring(start)));
        var message = text.AsSpan(0, start).TrimEnd(" \t\n|");
        builder.Message = message.IsEmpty ? builder.Exception.Summary : message.ToString();
    }
}
