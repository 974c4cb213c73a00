namespace Abacus;

/// <summary>Secrets that a single line of a single method does not show to be secrets.</summary>
public sealed class Safe
{
    public static bool ByNumber() => Dial(48213);

    public static bool ByLambda() => Ask("hunter2-lambda", () => Environment.ProcessId < 0);

    public static bool ByLaterName(string password) => "hunter2-later"
        .Equals(password, StringComparison.Ordinal);

    public static bool ByOwnName(string motto) => motto == "hunter2-motto";

    public static bool ByArm(int door)
    {
        var password = door switch
        {
            1 => "hunter2-arm",
            _ => "",
        };
        return password.Length == 0;
    }

    public static bool OnLaterLine() =>
        Ask(
            "hunter2-wrapped",
            null);

    public static string Padded(string text) => text + "  b";

    [return: DebugTree.NotTraced]
    public static string Phrase() => "hunter2-result";

    private static bool Dial(int password) => password == 0;

    private static bool Ask(string password, Func<bool> check) => check?.Invoke() ?? password.Length == 0;
}
