using DebugTree.Recording;

namespace DebugTree.Adapters;

/// <summary>Decides which inferred branches may share their parent's line, to keep trees shallow.</summary>
internal static class LineSharingRules
{
    public static void Apply(InferredBranch branch, TreeBuilder tree)
    {
        var sharing = SharingOf(branch);
        if (sharing != (branch.Node.Fields?.LineSharing ?? LineSharing.Never))
            tree.SetLineSharing(branch.Node, sharing);
    }

    private static LineSharing SharingOf(InferredBranch branch)
    {
        var scope = branch.Scope;
        if (!scope.IsValues)
            return LineSharing.Never;

        // Nothing tells a middleware's push from an endpoint's, except that it spans the whole request.
        var outer = branch.Outer?.Scope;
        if (outer is null ? ScopeLogger.IsRequest(branch.Origin) : outer.Item.Kind == ScopeKind.Request)
            return LineSharing.IfWholeRequest;

        var isOrderGuessed = scope.Unordered is not null && scope.Unordered == outer?.Unordered;
        return isOrderGuessed || outer is { IsValues: true } ? LineSharing.IfOnlyChild : LineSharing.Never;
    }
}
