using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>The diff behind <see cref="TreeDiff"/> and the command. Given limits, it works in bounded memory.</summary>
internal sealed class DiffResult
{
    private readonly HashedTree _a;
    private readonly HashedTree _b;
    private readonly Divergence? _divergence;

    /// <param name="isExact">Whether hash codes and addresses count.</param>
    public DiffResult(INodeTable first, INodeTable second, Regex? ignore, bool isExact, DiffLimits? limits)
    {
        (_a, _b) = HashedTree.Pair(first, second, ignore, isExact);
        var differ = new Differ(_a, _b, limits);
        Top = differ.Run();
        IsPartial = differ.IsPartial;
        Changes = [.. Top.Flatten(static edit => edit.Children).Where(IsChange)];
        if (Changes.Count == 0 && !IsPartial)
            return;

        if (_a.Rules.HasCalls)
            _divergence = new CallDivergence(_a, _b).Find(Top.Children!);
        if (Changes is [var change, ..])
            _divergence ??= new Divergence(ChangeText.Sentence(_a, change.A, _b, change.B), change.A, change.B);
    }

    public Edit Top { get; }

    /// <summary>In listing order.</summary>
    public List<Edit> Changes { get; }

    /// <summary>Whether a limit was reached, so that there may be more changes.</summary>
    public bool IsPartial { get; }

    /// <inheritdoc cref="TreeDiff.FirstDivergence"/>
    public string? FirstDivergence => _divergence?.Text;

    /// <inheritdoc cref="DiffRules.HasOtherVolatileNumbers"/>
    public bool HasOtherVolatileNumbers => _a.Rules.HasOtherVolatileNumbers;

    private ChangeAddresses FirstAddresses => field ??= new(_a, Changes.Select(static change => change.A));

    private ChangeAddresses SecondAddresses => field ??= new(_b, Changes.Select(static change => change.B));

    /// <summary>What <see cref="TreeDiff.ToNodes"/> holds, in listing order and without children.</summary>
    public IEnumerable<(int Depth, TreeNode Node)> Nodes()
    {
        if (Changes.Count == 0 && !IsPartial)
            return [];

        var diverging = Changes.Find(change => _divergence!.IsShownBy(change, _a, _b)) ?? Changes.FirstOrDefault();
        return new DiffNodes(_a, _b, diverging, FirstDivergence).Under(Top);
    }

    /// <inheritdoc cref="ChangeText.Line"/>
    public string LineOf(Edit change) => ChangeText.Line(FirstAddresses, change.A, SecondAddresses, change.B);

    private bool IsChange(Edit edit) =>
        edit.Kind is EditKind.Added or EditKind.Removed or EditKind.Changed && !edit.IsOfPlaceholder(_a, _b);
}
