namespace DebugTree.Model;

/// <summary>What a recording knows of a call beyond its label, so that nothing has to be parsed out of that.</summary>
/// <param name="Id">Names the call within its recording.</param>
/// <param name="Method">The <c>Orders.Load</c> of <c>Orders.Load(id: 7)</c>.</param>
internal sealed record CallInfo(long Id, string Method)
{
    /// <summary>Each argument's name, and its text as the label has it.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Values { get; init; } = [];

    /// <summary>A hash of the whole of the arguments' strings that the label cuts; 0 if it cuts none.</summary>
    public uint ValuesDigest { get; init; }

    /// <summary>The same for the result.</summary>
    public uint ResultDigest { get; init; }
}
