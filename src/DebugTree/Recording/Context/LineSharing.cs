namespace DebugTree.Recording;

/// <summary>When a branch is read as part of its parent's line, so that it adds no level.</summary>
internal enum LineSharing : byte
{
    Never,

    /// <summary>If it is its parent's only child.</summary>
    IfOnlyChild,

    /// <summary>If its parent, a request, has nothing else but the framework's events.</summary>
    IfWholeRequest,
}
