namespace DebugTree.Model;

/// <summary>What a label such as <c>port: 80</c> was made from.</summary>
internal sealed record Datum(string? Key, string? Value, DataKind Kind)
{
    public static readonly Datum None = new(null, null, DataKind.None);
}
