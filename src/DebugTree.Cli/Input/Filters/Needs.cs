namespace DebugTree.Cli;

/// <summary>What a filter goes by.</summary>
[Flags]
internal enum Needs
{
    Nothing = 0,
    Failures = 1,
    Levels = 2,
    Durations = 4,
    Times = 8,
}
