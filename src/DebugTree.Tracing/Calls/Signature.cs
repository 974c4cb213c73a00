namespace DebugTree.Tracing;

/// <summary>A method's shown parameters and its result, and which of them are secrets.</summary>
internal sealed class Signature
{
    private const char Classified = '*';

    /// <param name="method">The method's name, without its type.</param>
    /// <param name="text">The result, then the parameters' names, between commas. A <c>*</c> comes before what has a data classification.</param>
    public Signature(string method, string text)
    {
        MaskingVersion = CallRecorder.MaskingVersion;
        var names = text.Split(',');
        IsNamedLikeSecret = Masking.Hides(method);
        IsResultClassified = IsClassified(names[0]);
        Parameters = [.. names.Skip(1).Select(ParameterOf)];
    }

    public int MaskingVersion { get; }

    public bool IsNamedLikeSecret { get; }

    public bool IsResultClassified { get; }

    public Parameter[] Parameters { get; }

    private static bool IsClassified(string name) => Masking.IsEnabled && name.Length > 0 && name[0] == Classified;

    private static bool EndsWith(string name, params string[] words) => Array.Exists(words, word => name.EndsWith(word, StringComparison.OrdinalIgnoreCase));

    private Parameter ParameterOf(string text, int index)
    {
        var name = text.TrimStart(Classified);
        var isValue = EndsWith(name, "value", "values");
        return new Parameter(
            Name: name,
            Heading: index == 0 ? $"{name}: " : $", {name}: ",
            IsSecret: IsClassified(text) || Masking.Hides(name) || (isValue && IsNamedLikeSecret),
            IsKey: EndsWith(name, "key", "name", "header"),
            IsValue: isValue);
    }

    /// <summary>A key and a value go together, as in <c>Set(key: "password", value: …)</c>.</summary>
    internal sealed record Parameter(string Name, string Heading, bool IsSecret, bool IsKey, bool IsValue);
}
