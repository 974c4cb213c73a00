using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace DebugTree.AspNetCore;

/// <summary>The two documents, and policies that allow their own script and style and no other.</summary>
internal static partial class PageContent
{
    private const string Nothing = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public const string PolicyOfData = Nothing;

    public static readonly string List =
        Placeholder().Replace(Resource("requests.html"), static name => Resource(name.Groups[1].Value));

    private static readonly string EmptyViewer = Viewer(new TreeNode(""));

    // The list puts the viewer into a frame as srcdoc, which has the list's policy.
    public static readonly string PolicyOfList = $"{Allowing(List, EmptyViewer)}; connect-src 'self'";

    public static readonly string PolicyOfViewer = Allowing(EmptyViewer);

    public static string Viewer(TreeNode tree)
    {
        var page = new StringWriter();
        new TreeExport(ExportKind.Html) { Title = tree.Label }.Write(page, tree);
        return page.ToString();
    }

    [GeneratedRegex(@"\{\{(.+?)\}\}")]
    private static partial Regex Placeholder();

    private static string Allowing(params string[] pages)
    {
        string HashesOf(string tag) => string.Join(' ', pages.Select(page => HashOf(tag, page)));
        return $"{Nothing}; img-src data:; script-src {HashesOf("script")}; style-src {HashesOf("style")}";
    }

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
