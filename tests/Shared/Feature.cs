namespace DebugTree.Tests;

/// <summary>What a test needs, and not every system has.</summary>
public enum Feature
{
    Windows,
    UnixSignals,
    UnixPermissions,
    UnixDevices,
    NamesOfAnyBytes,
    Ulimit,
    TimeZoneVariable,
    SymbolicLinks,
    StackOverflow,
}
