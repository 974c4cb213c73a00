namespace DebugTree.Tests;

/// <summary>For tests that need signals, a pseudo-terminal or Linux's exit statuses.</summary>
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}
