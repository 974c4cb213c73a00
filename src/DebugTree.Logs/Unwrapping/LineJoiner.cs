using System.Text;

namespace DebugTree.Logs;

/// <summary>Joins the pieces of one stream's lines.</summary>
internal sealed class LineJoiner
{
    private StringBuilder? _text;
    private LogLine _first;

    /// <returns>The whole line, if this piece ends it.</returns>
    public LogLine? Add(in ContainerRecord part)
    {
        if (_text is null && !part.IsPartial)
            return part.Line;

        if (_text is null)
        {
            _text = new StringBuilder();
            _first = part.Line;
        }

        _text.Append(part.Line.Text);
        if (_text.Length > LineReader.MaxLength)
            throw LineReader.TooLong(_first.Number);
        return part.IsPartial ? null : Finish();
    }

    /// <returns>The line so far, if there is one.</returns>
    public LogLine? Finish()
    {
        if (_text is null)
            return null;

        var line = _first with { Text = _text.ToString() };
        _text = null;
        return line;
    }
}
