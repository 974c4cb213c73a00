namespace DebugTree.Cli;

/// <summary>The fields of a node that the filters need.</summary>
[Flags]
internal enum RequiredFields
{
    None = 0,
    Failures = 1,
    Levels = 2,
    Durations = 4,
    Times = 8,
}
