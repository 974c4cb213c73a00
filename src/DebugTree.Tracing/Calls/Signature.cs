using System.Globalization;
using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>A method's shown parameters and its result, and which of them are secrets.</summary>
internal sealed class Signature
{
    private const char Classified = '*';
    private const char BeforeElement = '|';

    /// <param name="label">What a label calls the method.</param>
    /// <param name="text">
    /// The result, then the parameters, between commas. Each is a name, with <c>*</c> before it for a data
    /// classification, and <c>|Name</c> after it for each element of a tuple. The result has the names of the method
    /// and of those that it is inside. A first entry such as <c>#3</c> is the level of detail. Fields of <c>this</c>
    /// come last, as in <c>this._line|Lexer</c>.
    /// </param>
    public Signature(string label, string text)
    {
        MaskingVersion = Masking.Version;
        var entries = WithoutDetail(text.Split(','), out var detail);
        Limits = CaptureLimits.OfDetail(detail);
        IsNamedLikeSecret = Masking.Hides(NameIn(entries[0]));
        IsResultSecret = HoldsSecret(entries[0]);
        Probes = new ProbeTable(label, IsNamedLikeSecret || IsResultSecret);

        var constructed = label.StartsWith("new ", StringComparison.Ordinal) ? NameIn(entries[0]) : null;
        Parameters = [.. entries.Skip(1).Select((entry, index) => ParameterOf(entry, index, constructed))];
    }

    public int MaskingVersion { get; }

    public CaptureLimits Limits { get; }

    public bool IsNamedLikeSecret { get; }

    public bool IsResultSecret { get; }

    public Parameter[] Parameters { get; }

    public ProbeTable Probes { get; }

    /// <summary>Whether a value of a call is masked.</summary>
    /// <param name="hasSecretKey">Whether an argument names a secret, so that any other value may be that.</param>
    /// <param name="isBoolean">A Boolean result, as of CheckPassword, reveals no secret.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Hides(ValueSlot slot, int parameter, bool hasSecretKey, bool isBoolean)
    {
        if (slot == ValueSlot.Result)
            return IsResultSecret || (!isBoolean && (IsNamedLikeSecret || hasSecretKey));

        return hasSecretKey || Parameters[parameter].IsSecret || (slot == ValueSlot.Changed && IsNamedLikeSecret);
    }

    /// <summary>Whether an argument is a key that names a secret, as in <c>Set(key: "password", …)</c>.</summary>
    public bool IsSecretKey(int parameter, ReadOnlySpan<char> argument) =>
        Parameters[parameter].IsKey && KeyNames.NamesSecret(argument);

    private static string[] WithoutDetail(string[] entries, out int detail)
    {
        var hasDetail = entries[0] is [DetailLevels.Mark, ..];
        detail = hasDetail ? int.Parse(entries[0].Substring(1), CultureInfo.InvariantCulture) : DetailLevels.Least;
        return hasDetail ? [.. entries.Skip(1)] : entries;
    }

    private static string NameIn(string entry) => entry.TrimStart(Classified).Split(BeforeElement)[0];

    private static bool HoldsSecret(string entry) =>
        (Masking.IsEnabled && entry is [Classified, ..]) || entry.Split(BeforeElement).Skip(1).Any(Masking.Hides);

    private Parameter ParameterOf(string entry, int index, string? constructed)
    {
        var name = NameIn(entry);
        var isSecretsValue = IsNamedLikeSecret && (constructed is not null || KeyNames.IsValue(name));
        var isOfThis = name.StartsWith("this.", StringComparison.Ordinal);
        var owner = isOfThis ? entry.Split(BeforeElement).ElementAtOrDefault(1) : constructed;
        var isKeyOfSettings = owner is not null && Masking.IsEnabled
            && SecretNames.IsKeyOfSettings(owner, name.Split('.')[^1]);
        return new Parameter(
            Name: name,
            Heading: index == 0 ? $"{name}: " : $", {name}: ",
            IsSecret: isSecretsValue || isKeyOfSettings || HoldsSecret(entry) || Masking.Hides(name),
            IsKey: KeyNames.IsKey(name));
    }

    /// <summary>A shown parameter, with the text that goes before its value.</summary>
    internal sealed record Parameter(string Name, string Heading, bool IsSecret, bool IsKey);
}
