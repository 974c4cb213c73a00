using System.Reflection;

Console.OutputEncoding = System.Text.Encoding.UTF8;

// Each public static method in this project is a recipe that the manual quotes.
var recipes = typeof(Program).Assembly.GetTypes()
    .Where(type => type.Namespace == "Recipes")
    .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.DeclaredOnly))
    .ToDictionary(method => method.Name, StringComparer.OrdinalIgnoreCase);

if (args is not [var name] || !recipes.TryGetValue(name, out var recipe))
{
    Console.Error.WriteLine($"Give one of: {string.Join(", ", recipes.Keys)}");
    return 2;
}

await (recipe.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null) as Task ?? Task.CompletedTask);
return 0;
