using System.Globalization;
using System.Text;

namespace DebugTree.Values;

/// <summary>Formats a <see cref="CapturedValue"/> on one line. It needs nothing but that value.</summary>
internal static class ValueWriter
{
    public const string More = "...";

    public static string Format(CapturedValue value, FormatMode mode)
    {
        var quotes = mode is FormatMode.Quoted or FormatMode.Traced;
        if (!value.IsCut && (value.Kind == CapturedKind.Text || (value.Kind == CapturedKind.String && !quotes)))
            return TextLimit.Cut(value.Text);

        var text = new StringBuilder();
        Write(text, value, quotes, nullText: mode == FormatMode.Interpolated ? "" : "null");
        return TextLimit.Cut(text.ToString());
    }

    /// <summary>The mark for the items that are left out.</summary>
    public static string Rest(int? count) =>
        count is { } known ? $"{More} {known.ToString(CultureInfo.InvariantCulture)} more" : More;

    // Without quotes, records and tuples have the compiler's shape, where null is nothing.
    private static void Write(StringBuilder text, CapturedValue value, bool quotes, string nullText)
    {
        switch (value.Kind)
        {
            case CapturedKind.Null:
                text.Append(quotes ? "null" : nullText);
                break;
            case CapturedKind.Masked:
                text.Append(ValueText.Masked);
                break;
            case CapturedKind.String or CapturedKind.Character when quotes:
                Quoting.Append(text, value.Text, value.Kind == CapturedKind.String ? '"' : '\'');
                text.Append(value.IsCut ? More : "");
                break;
            case CapturedKind.UnquotedString:
                Quoting.AppendEscaped(text, value.Text, '"');
                text.Append(value.IsCut ? More : "");
                break;
            case CapturedKind.List:
                WriteChildren(text, value, "[", "]", quotes: true);
                break;
            case CapturedKind.JsonObject:
                WriteChildren(text, value, "{", "}", quotes: true);
                break;
            case CapturedKind.Tuple:
                WriteChildren(text, value, "(", ")", quotes);
                break;
            case CapturedKind.Pair:
                WriteChildren(text, value, "[", "]", quotes);
                break;
            case CapturedKind.Entry:
                Write(text, value.Children[0], quotes, "null");
                Write(text.Append(": "), value.Children[1], quotes, "null");
                break;
            case CapturedKind.Object:
                WriteChildren(text.Append(value.Text), value, value.Text.Length == 0 ? "{ " : " { ", " }", quotes);
                break;
            case CapturedKind.Display:
                WriteDisplay(text, value);
                break;
            default:
                text.Append(value.Text).Append(value.IsCut ? More : "");
                break;
        }
    }

    private static void WriteDisplay(StringBuilder text, CapturedValue value)
    {
        text.Append(value.Text).Append(" { ");
        foreach (var child in value.Children)
            Write(text.Append(child.Name), child, quotes: true, "null");
        if (value.IsCut)
            text.Append(value.Children.Count > 0 ? ", " : "").Append(More);
        text.Append(" }");
    }

    private static void WriteChildren(StringBuilder text, CapturedValue value, string open, string close, bool quotes)
    {
        text.Append(open);
        var separator = "";
        foreach (var child in value.Children)
        {
            text.Append(separator);
            if (child.Name is not null)
                text.Append(child.Name).Append(" = ");
            Write(text, child, quotes, nullText: "");
            separator = ", ";
        }

        if (value.IsCut)
            text.Append(separator).Append(Rest(value.OmittedCount));
        text.Append(close);
    }
}
