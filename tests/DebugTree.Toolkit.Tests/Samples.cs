using CsCheck;

namespace DebugTree.Tests;

internal static class Samples
{
    public const int Huge = 100_000;

    public static TreeNode Chain { get; } = Enumerable.Range(1, Huge - 1)
        .Aggregate(new TreeNode("end"), (child, n) => new TreeNode($"n{n}", [child]));

    public static TreeNode Star { get; } = new("root", Enumerable.Range(1, Huge).Select(n => new TreeNode($"n{n}")));

    /// <summary>The tree that <see cref="Shape"/> would write so. An underscore is a placeholder.</summary>
    public static TreeNode Parse(string shape)
    {
        var at = 0;
        TreeNode Node()
        {
            var start = at;
            while (at < shape.Length && !"{},".Contains(shape[at]))
                at++;

            var (label, children) = (shape[start..at], new List<TreeNode>());
            if (at < shape.Length && shape[at] == '{')
            {
                while (shape[at++] != '}')
                    children.Add(Node());
            }

            return label == "_" ? Trees.Placeholder : new TreeNode(label, children);
        }

        return Node();
    }

    /// <summary>Runs a check on seeded random input, so that a failure comes back.</summary>
    public static void ForRandom<T>(Gen<T> values, int count, Action<T> check)
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < count; i++)
            check(values.Generate(random, null, out _));
    }

    /// <summary>Trees of up to 25 nodes. Each node, numbered, hangs under a random earlier one.</summary>
    public static Gen<TreeNode> RandomTrees(Func<int, int, TreeNode> node) =>
        Gen.Select(Gen.Int[0, 1000], Gen.Int[0, 1000]).Array[1, 25].Select(picks =>
    {
        TreeNode Build(int n) =>
            node(n, picks[n].Item2) with
            {
                Children =
                [
                    .. Enumerable.Range(n + 1, picks.Length - n - 1).Where(child => picks[child].Item1 % child == n)
                    .Select(Build),
                ],
            };
        return Build(0);
    });
}
