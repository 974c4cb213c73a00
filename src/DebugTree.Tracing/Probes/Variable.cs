using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>A local, a field or another target of an assignment.</summary>
internal sealed class Variable
{
    /// <param name="text">Its <see cref="VariableKind"/>, its name, and the names of what it was made from.</param>
    /// <param name="handlesSecret">Whether any text in its method may be a secret.</param>
    public Variable(string text, bool handlesSecret)
    {
        var names = text.Substring(1).Split(ProbeTexts.BeforeName);
        Kind = (VariableKind)text[0];
        Name = names[0];
        IsKey = Kind == VariableKind.Text && KeyNames.IsKey(Name);

        // A Boolean, as from CheckPassword, reveals no secret.
        var ownName = Name.Substring(Name.LastIndexOf('.') + 1);
        var isNamedLikeSecret = Array.Exists(names, name => Masking.Hides(name) || IsKeyOf(name, ownName));
        IsSecret = Array.Exists(names, IsMark)
            || (isNamedLikeSecret && Kind != VariableKind.Boolean)
            || (handlesSecret && Kind == VariableKind.Text);

        // The name of an item has its key.
        if (Name.Contains('"'))
            Name = TextMasking.Mask(SourceLiterals.Mask(Name, isAboutSecret: isNamedLikeSecret));
    }

    public string Name { get; }

    public VariableKind Kind { get; }

    public bool IsSecret { get; }

    /// <summary>Whether its value may name a secret that another variable holds.</summary>
    public bool IsKey { get; }

    /// <summary>Its name's number in a recording's table, once it has one.</summary>
    public int? NameNumber { get; set; }

    public static bool IsMark(string name) =>
        name == ProbeTexts.Hidden || (name == ProbeTexts.Classified && Masking.IsEnabled);

    private static bool IsKeyOf(string type, string name) =>
        Masking.IsEnabled && SecretNames.IsKeyOfSettings(type, name.TrimStart('_'));
}

/// <summary>A variable's value, bounded and masked.</summary>
/// <param name="Captured">What <see cref="ProbedCall.Capture"/> gave; null if the value is the number.</param>
internal readonly record struct HeldValue(Variable Variable, long Number, object? Captured);
