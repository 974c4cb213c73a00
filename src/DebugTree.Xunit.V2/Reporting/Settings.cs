using Xunit.Abstractions;

namespace DebugTree.Adapters;

/// <summary>Finds the <see cref="TreeOutputAttribute"/> that applies to a test.</summary>
internal static class Settings
{
    public static TreeOutputAttribute? Nearest(ITestMethod method)
    {
        var wanted = typeof(TreeOutputAttribute);
        var testClass = method.TestClass;
        return First(method.Method.GetCustomAttributes(wanted))
            ?? First(testClass.Class.GetCustomAttributes(wanted))
            ?? First(testClass.TestCollection.CollectionDefinition?.GetCustomAttributes(wanted))
            ?? First(testClass.Class.Assembly.GetCustomAttributes(wanted));
    }

    private static TreeOutputAttribute? First(IEnumerable<IAttributeInfo>? attributes) =>
        (attributes?.FirstOrDefault() as IReflectionAttributeInfo)?.Attribute as TreeOutputAttribute;
}
