using System.Reflection;

namespace Till.Prices;

public static class Catalog
{
    /// <summary>Finds its file as many libraries do.</summary>
    public static string FindFile() => Path.GetFullPath("../../prices.txt", Assembly.GetEntryAssembly().Location);
}
