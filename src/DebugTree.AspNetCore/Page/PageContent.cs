using System.Security.Cryptography;
using System.Text;

namespace DebugTree.AspNetCore;

/// <summary>The two documents, and policies that allow their own script and style and no other.</summary>
internal static class PageContent
{
    private const string Nothing = "default-src 'none'; base-uri 'none'; form-action 'none'";

    public const string PolicyOfData = $"{Nothing}; frame-ancestors 'self'";

    public static readonly string List = Resource("requests.html")
        .Replace("{{requests.css}}", Resource("requests.css"), StringComparison.Ordinal)
        .Replace("{{requests.js}}", Resource("requests.js"), StringComparison.Ordinal);

    public static readonly string PolicyOfList =
        $"{Allowing(List)}; connect-src 'self'; frame-src 'self'; frame-ancestors 'none'";

    public static readonly string PolicyOfViewer = $"{Allowing(Viewer(new TreeNode("")))}; frame-ancestors 'self'";

    public static string Viewer(TreeNode tree)
    {
        var page = new StringWriter();
        new TreeExport(ExportKind.Html) { Title = tree.Label }.Write(page, tree);
        return page.ToString();
    }

    private static string Allowing(string page) =>
        $"{Nothing}; img-src data:; script-src {HashOf("script", page)}; style-src {HashOf("style", page)}";

    private static string HashOf(string tag, string page)
    {
        var start = page.IndexOf($"<{tag}>", StringComparison.Ordinal) + $"<{tag}>".Length;
        var end = page.IndexOf($"</{tag}>", start, StringComparison.Ordinal);

        // A browser hashes the text as it has parsed it.
        var text = page[start..end].Replace("\r\n", "\n", StringComparison.Ordinal);
        return $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(PageContent).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
