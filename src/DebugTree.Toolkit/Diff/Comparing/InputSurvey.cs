namespace DebugTree.Toolkit;

/// <summary>What one input of a diff holds. It has to be known of both before any node is hashed.</summary>
internal sealed class InputSurvey
{
    /// <param name="numbers">Learns the input's hash codes and addresses.</param>
    public InputSurvey(INodeTable table, VolatileNumbers? numbers)
    {
        var finder = numbers is null ? null : new VolatileNumberFinder(numbers);
        for (var index = 0; index < table.Count; index++)
        {
            var node = table.NodeAt(index);
            if (node.DataKind != DataKind.None)
            {
                HasData = true;
                continue;
            }

            HasCalls = HasCalls || CallLabels.MethodOf(node) is not null;
            HasDigests |= node.Call is { ValuesDigest: not 0 } or { ResultDigest: not 0 };
            finder?.Read(table.DepthAt(index), node);
        }

        VolatileHash = finder?.Hash ?? 0;
    }

    public bool HasData { get; }

    public bool HasCalls { get; }

    public bool HasDigests { get; }

    /// <inheritdoc cref="VolatileNumberFinder.Hash"/>
    public long VolatileHash { get; }
}
