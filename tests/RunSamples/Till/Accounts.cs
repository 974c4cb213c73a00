using System.Text;
using Microsoft.Extensions.Logging;

namespace Till;

internal static class Accounts
{
    public static string Login(string user, string password)
    {
        using var factory = new LoggerFactory();
        using var _ = factory.CreateLogger("Accounts").BeginScope("login {User} {Password}", user, password + "!");
        Hash(password);
        return Issue(badge: "B-52");
    }

    private static int Hash(string input) => input.Length;

    private static string Issue(string badge) =>
        $"{Encode("""{"alg":"HS256"}""")}.{Encode($$"""{"badge":"{{badge}}"}""")}.{Encode("a signature")}";

    private static string Encode(string part) => Convert.ToBase64String(Encoding.UTF8.GetBytes(part)).TrimEnd('=');
}
