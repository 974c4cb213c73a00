namespace DebugTree.Recording;

/// <summary>A step that moves a flow without adding a node.</summary>
internal sealed class Detour(Step? outer, Branch? to, DetourKind kind) : Step(outer, to?.Depth ?? 0)
{
    public Branch? To { get; } = to;

    public DetourKind Kind { get; } = kind;
}
