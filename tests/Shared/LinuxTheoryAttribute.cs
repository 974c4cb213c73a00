namespace DebugTree.Tests;

/// <summary>For tests that need signals, a pseudo-terminal or Linux's exit statuses.</summary>
public sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}
