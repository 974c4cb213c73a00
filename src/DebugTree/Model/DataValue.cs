namespace DebugTree.Model;

/// <summary>What a label such as <c>port: 80</c> was made from.</summary>
internal sealed record DataValue(string? Key, string? Value, DataKind Kind)
{
    public static readonly DataValue None = new(null, null, DataKind.None);
}
