using System.Text;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>A statement's line and its source, masked and cut.</summary>
internal sealed class Statement
{
    private const int MaxLength = 120;

    /// <param name="number">Its number in its method.</param>
    /// <param name="text">As in <c>26: a = b;</c>, then the names of what its literals are passed to.</param>
    /// <param name="handlesSecret">Whether any text in its method may be a secret.</param>
    public Statement(int number, string text, bool handlesSecret)
    {
        var masked = TextMasking.Mask(SourceLiterals.MaskBeforeNames(text, handlesSecret));
        var kept = TextLimit.KeptLength(masked.AsSpan(), MaxLength);
        Number = number;
        Text = kept < masked.Length
            ? new StringBuilder(masked, 0, kept, kept + 1).Append(ValueWriter.More).ToString()
            : masked;
    }

    public int Number { get; }

    public string Text { get; }

    /// <summary>Its text's number in a recording's table, once it has one.</summary>
    public int? NameNumber { get; set; }
}
