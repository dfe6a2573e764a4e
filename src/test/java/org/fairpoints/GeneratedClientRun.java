package org.fairpoints;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Calls one function after another through a client that openapi-generator has made, and prints what it understood of each
 * answer. checks/clients.test.mjs runs it with that client on the class path, which is why it goes by reflection.
 */
public final class GeneratedClientRun {
    private GeneratedClientRun() {}

    /** The arguments are the server's address, and then each function's name and request, or else one log to inspect. */
    public static void main(String[] arguments) throws ReflectiveOperationException, IOException {
        Class<?> clientClass = Class.forName("org.openapitools.client.ApiClient");
        Object client = clientClass.getConstructor().newInstance();
        clientClass.getMethod("updateBaseUri", String.class).invoke(client, arguments[0]);
        ObjectMapper mapper =
                (ObjectMapper) clientClass.getMethod("getObjectMapper").invoke(client);
        Object api = Class.forName("org.openapitools.client.api.DefaultApi")
                .getConstructor(clientClass)
                .newInstance(client);
        if (arguments.length == 2) {
            // The files are the first parameter, and each option is one more.
            Method upload = Arrays.stream(api.getClass().getMethods())
                    .filter(method -> method.getName().equals("inspectForm"))
                    .min(Comparator.comparingInt(Method::getParameterCount))
                    .orElseThrow();
            // The generated code takes null for any option but a list.
            Object[] parameters = Arrays.stream(upload.getParameterTypes())
                    .map(type -> type == List.class ? List.of() : null)
                    .toArray();
            parameters[0] = List.of(new File(arguments[1]));
            System.out.println(mapper.writeValueAsString(upload.invoke(api, parameters)));
            return;
        }
        for (int at = 1; at < arguments.length; at += 2) {
            String name = arguments[at];
            Method function = Arrays.stream(api.getClass().getMethods())
                    .filter(method -> method.getName().equals(name) && method.getParameterCount() == 1)
                    .findFirst()
                    .orElseThrow();
            System.out.println(mapper.writeValueAsString(
                    function.invoke(api, mapper.readValue(arguments[at + 1], function.getParameterTypes()[0]))));
        }
    }
}
