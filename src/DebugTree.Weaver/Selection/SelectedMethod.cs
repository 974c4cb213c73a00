using DebugTree.Run;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>A method to trace.</summary>
/// <param name="WasNamed">Whether the user asked for this very one.</param>
internal sealed record SelectedMethod(MethodDefinition Method, bool WasNamed)
{
    /// <summary>False for an accessor or a constructor in traced code, in which only nulls are named.</summary>
    public bool IsTraced { get; init; } = true;

    public bool ShowsFields { get; init; }

    public bool ShowsLines { get; init; }

    public MethodRole Role { get; init; }

    public bool IsTest => Role.HasFlag(MethodRole.Test);

    public LabelOptions Label { get; init; } = LabelOptions.Default;

    /// <summary>The full name of the exception that a test expects.</summary>
    public string? Expected { get; init; }
}
