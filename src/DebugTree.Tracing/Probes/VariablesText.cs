using System.Globalization;
using System.Text;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>The label of some variables whose values were captured as text.</summary>
internal static class VariablesText
{
    public static string Of(VariableGroup group, ReadOnlySpan<HeldValue> values)
    {
        var text = new StringBuilder();
        for (var i = 0; i < values.Length; i++)
            text.Append(group.Before(i, values[i].Variable.Name)).Append(TextOf(values[i]));
        return text.Append(group.Closing()).ToString();
    }

    private static string TextOf(in HeldValue value) => value.Captured as string ?? value.Variable.Kind switch
    {
        VariableKind.Boolean => value.Number == 0 ? bool.FalseString : bool.TrueString,
        VariableKind.Character => ValueText.Of((char)value.Number, FormatMode.Traced),
        _ => value.Number.ToString(CultureInfo.InvariantCulture),
    };
}
